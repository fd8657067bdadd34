import { ComparisonStream } from '../src/scenario/stream.ts';

// What the simulator sends to the page, to the last bit, in a form that two JavaScript engines can compare.

/** Runs in the page too, so it uses nothing from outside. */
function exactNumbers({ opening, slices }) {
  const hashOf = (arrays) => {
    let hash = 0x811c9dc5;
    for (const { buffer, byteOffset, byteLength } of arrays) {
      const bytes = new Uint8Array(buffer, byteOffset, byteLength);
      for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    }
    return hash;
  };
  const runs = opening.runs.map(({ graph, lowerBoundNs }, run) => {
    const { chunks, ending } = slices[run];
    const spans = ['endNs', 'after', 'lane', 'activity', 'subject', 'cause'].map((column) => [
      column,
      hashOf(chunks.map((chunk) => chunk[column].subarray(0, chunk.length))),
    ]);
    return { ...ending, lowerBoundNs, graph, spans: Object.fromEntries(spans) };
  });
  // JSON gives a number all the digits that tell it from its neighbours.
  return JSON.stringify(runs, (_, value) => (ArrayBuffer.isView(value) ? hashOf([value]) : value));
}

export const exactNumbersInNode = (scenario) =>
  JSON.parse(exactNumbers(new ComparisonStream().open(scenario, Infinity)));

function useOwnWorker(exactNumbers) {
  globalThis.Worker = class extends Worker {
    postMessage(message, ...rest) {
      if (message.path[0] === 'open') globalThis.simulator = this;
      // Sweeps would only take time.
      if (message.path[0] !== 'begin') super.postMessage(message, ...rest);
    }
  };
  globalThis.exactNumbersOf = (scenario) =>
    new Promise((resolve) => {
      const { simulator } = globalThis;
      simulator.onmessage = ({ data }) => data.id === 'exact' && resolve(exactNumbers(data.value));
      const argumentList = [scenario, Infinity].map((value) => ({ type: 'RAW', value }));
      simulator.postMessage({ id: 'exact', type: 'APPLY', path: ['open'], argumentList });
    });
}

/** For a new page. It lets `exactNumbersInPage` call the page's own worker as comlink would, with nothing to draw. */
export const USE_OWN_WORKER = `(${useOwnWorker})(${exactNumbers})`;

export const exactNumbersInPage = async (page, scenario) =>
  JSON.parse(await page.evaluate(`exactNumbersOf(${JSON.stringify(scenario)})`));
