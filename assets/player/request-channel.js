// The player's requests to Python. They ride on a second, invisible Streamlit component: see
// `_request_channel` in sublinear_core/ui/player.py.

const PATIENCE_MS = 60_000;
const HEALTH = new URL("../../_stcore/health", import.meta.url);
const STILL = "The steps already here still work.";

/** @type {Map<string, {settle: (reply: any) => void}>} */
const pending = new Map();
/** @type {Map<HTMLElement, (name: string, value: string[]) => void>} The latest one is in use. */
const channels = new Map();

function send() {
  if (pending.size) [...channels.values()].at(-1)?.("asks", [...pending.keys()]);
}

/**
 * @param {object} component
 * @param {Record<string, string>} component.data
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: string[]) => void} component.setStateValue
 */
export function mountRequestChannel({ data, parentElement, setStateValue }) {
  const fresh = !channels.has(parentElement);
  channels.set(parentElement, setStateValue);
  for (const [request, reply] of Object.entries(data ?? {})) {
    pending.get(request)?.settle(JSON.parse(reply));
  }
  if (fresh) send();
  return () => channels.delete(parentElement);
}

let serial = 0;

/**
 * @param {string} show The id of the run on show.
 * @param {string} what
 * @returns {Promise<any>}
 */
export function ask(show, what) {
  // The serial makes a repeated request a new state, which Streamlit would otherwise ignore.
  const request = `${show}/${what}#${++serial}`;
  for (const [old, { settle }] of pending) {
    if (!old.startsWith(show)) settle({ error: "The run has changed." });
  }
  return new Promise((resolve, reject) => {
    const silence = { error: `The server did not answer. ${STILL}` };
    const timer = setTimeout(() => settle(silence), PATIENCE_MS);
    const settle = (/** @type {any} */ reply) => {
      clearTimeout(timer);
      pending.delete(request);
      if (reply.error) reject(new Error(reply.error));
      else resolve(reply);
    };
    pending.set(request, { settle });
    send();
    const gone = () => settle({ error: `The server cannot be reached. ${STILL}` });
    fetch(HEALTH, { cache: "no-store" }).then(({ ok }) => ok || gone(), gone);
  });
}
