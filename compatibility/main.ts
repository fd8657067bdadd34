import { count } from '../src/base/format.ts';
import { FORMAT_VERSION } from '../src/scenario/scenario.ts';
import { freeze } from './freeze.ts';
import { casesIn, folderOf } from './frozen-set.ts';

const folder = folderOf(FORMAT_VERSION);
console.log(`Added ${count(freeze(folder).length, 'case')} to ${casesIn(folder)}.`);
