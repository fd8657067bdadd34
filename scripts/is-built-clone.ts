import { existsSync } from 'node:fs';

// To install from a git URL, npm clones into its cache and runs `prepare` there twice. Git ignores `dist`, so
// a build found in such a clone is the one just made. The exit status says whether that is so.

const isNpmsClone = /_cacache[\\/]tmp[\\/]git-clone/.test(process.cwd());
process.exitCode = isNpmsClone && existsSync('dist') ? 0 : 1;
