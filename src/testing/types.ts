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
