import { expect, test } from 'vitest';
import { Recent } from './recent.ts';

test('the text that was kept longest ago is forgotten', () => {
  const recent = new Recent(2);
  for (const text of ['a', 'b', 'a', 'a', 'c']) expect(recent.keep(text, `${text}!`)).toBe(`${text}!`);
  expect(['a', 'b', 'c'].map((text) => recent.find(text))).toEqual(['a!', undefined, 'c!']);
});
