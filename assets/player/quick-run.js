// Asks the server for a short run, with no Streamlit rerun: see sublinear_core/ui/quick_run.py.

/** @import { Data } from "./streamlit.js" */

const ROUTE = new URL("../run", import.meta.url);

/** @type {Promise<unknown>} */
let busy = Promise.resolve();
let latest = 0;

/**
 * One request at a time, so that a quick drag asks only for where it has got to.
 * @param {Record<string, string>} link
 * @returns {Promise<Data | null>} Null if the run is long or refused, or another is wanted by now.
 */
export function quickRun(link) {
  const mine = ++latest;
  const done = busy
    .then(async () => {
      if (mine !== latest) return null;
      const reply = await fetch(`${ROUTE}?${new URLSearchParams(link)}`);
      return reply.status === 200 ? reply.json() : null;
    })
    .catch(() => null);
  busy = done;
  return done;
}
