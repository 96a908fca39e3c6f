// Mounts the editor as a Streamlit component. Each editor lasts as long as the tab, so that its
// drawing and its undo list survive a visit to another page.

/** @import { Offer } from "./editor.js" */
/** @import { Values } from "./drawing.js" */
import { load } from "../player/dom.js";
import { Editor } from "./editor.js";

load(new URL("editor.css", import.meta.url));

/** @type {Map<string, Editor>} */
const editors = new Map();
let serial = 0;

/**
 * @param {object} component
 * @param {Offer} component.data
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: Values & {serial: number}) => void} component.setStateValue
 */
export function mountEditor({ data, parentElement, setStateValue }) {
  const editor = editors.get(data.sketch) ?? new Editor(data);
  editors.set(data.sketch, editor);
  // The serial makes a drawing that was sent before a new state, which Streamlit would ignore.
  editor.changed = (values) => setStateValue("graph", { ...values, serial: ++serial });
  editor.update(data);
  if (editor.element.parentElement === parentElement) return;
  if (data.drawn && data.current) editor.open(data.current);
  for (const other of editors.values()) other.element.remove();
  parentElement.append(editor.element);
  editor.draw();
  // Streamlit forgets a sketch while it is not on show.
  if (data.sketch && editor.history.now.vertices.length) editor.tell();
}
