import { parse, resolve } from 'node:path';
import ts from 'typescript';

/** A file and all that it imports, with the package's compiler options. */
export function compile(path) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.package.json', {}, host);
  return ts.createProgram([path], { ...options, rootDir: parse(resolve(path)).root, types: [] });
}

export function errorsIn(program, path) {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'),
  );
}

/** What a module exports, by name. For a type, `members` lists their names and `shape` spells them out to any depth. */
export function exportsOf(path) {
  const program = compile(path);
  const checker = program.getTypeChecker();
  function shapeOf(type) {
    if (checker.isArrayType(type)) return [shapeOf(checker.getTypeArguments(type)[0])];
    if (type.getStringIndexType()) return 'by name';
    if (type.isUnion() && type.types.every((each) => each.isStringLiteral()))
      return type.types
        .map(({ value }) => value)
        .sort()
        .join(' | ');
    if (!(type.flags & ts.TypeFlags.StructuredType) || type.isUnion()) return checker.typeToString(type);
    return Object.fromEntries(
      type.getProperties().map((member) => [nameOf(member), shapeOf(typeOf(member))]),
    );
  }
  const nameOf = ({ name, flags }) => (flags & ts.SymbolFlags.Optional ? `${name}?` : name);
  const typeOf = (member) => checker.getTypeOfSymbol(member).getNonNullableType();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  return Object.fromEntries(
    exported.map((alias) => {
      const type = checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(alias));
      return [
        alias.name,
        { members: () => type.getProperties().map(nameOf).sort(), shape: () => shapeOf(type) },
      ];
    }),
  );
}
