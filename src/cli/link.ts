import { isLesson, lessonHash } from '../lessons/lesson.ts';
import { parseLesson } from '../lessons/parse.ts';
import { prepare } from '../scenario/comparison.ts';
import { hashFor, parseBaseUrl } from '../scenario/link.ts';
import { parseScenario } from '../scenario/parse.ts';
import { within } from '../scenario/setups.ts';
import { FLAGS, parse } from './arguments.ts';
import { loadJson } from './io.ts';
import { builtPublicUrl, LOCAL_URL } from './serve.ts';

export async function linkCommand(args: string[]): Promise<void> {
  const { values, positionals } = parse({ args, options: FLAGS.link, allowPositionals: true });
  const publicUrl = values.base ?? (process.env.SYNCSCOPE_PUBLIC_URL || builtPublicUrl());
  const source = values.base === undefined ? 'SYNCSCOPE_PUBLIC_URL' : '--base';
  const base = parseBaseUrl(publicUrl ?? LOCAL_URL, source);
  const json = await loadJson(positionals);
  // Some limits show only once a workload is built, and a link that cannot open is no use.
  if (isLesson(json)) {
    const lesson = parseLesson(json);
    lesson.steps.forEach(({ scenario }, step) => within(`steps[${step}].scenario`, () => prepare(scenario)));
    console.log(base + lessonHash(lesson));
  } else {
    const scenario = parseScenario(json);
    prepare(scenario);
    console.log(base + hashFor(scenario));
  }
  if (publicUrl === undefined) {
    console.error(
      'No public address is set, so this link opens only on a computer that runs syncscope. Use --base URL.',
    );
  }
}
