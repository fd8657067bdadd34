/** Indented JSON, with each object that holds only plain values on one line. */
export function* jsonPieces(value: unknown, indent = ''): Generator<string> {
  const isNested = (inner: unknown): inner is object => typeof inner === 'object' && inner !== null;
  if (!isNested(value) || !Object.values(value).some(isNested)) {
    yield JSON.stringify(value);
    return;
  }
  const isList = Array.isArray(value);
  let separator = isList ? '[' : '{';
  for (const [key, inner] of isList ? value.entries() : Object.entries(value)) {
    yield `${separator}\n${indent}  ${isList ? '' : `${JSON.stringify(key)}: `}`;
    yield* jsonPieces(inner, `${indent}  `);
    separator = ',';
  }
  yield `\n${indent}${isList ? ']' : '}'}${indent === '' ? '\n' : ''}`;
}
