/** @import { Focus, Host } from "../types.js" */
import { button, el } from "../dom.js";

const TOO_LARGE =
  "This graph is too large to travel in a link. Save the run as one file, and pass that on.";
const LOOPBACK = /^(127\.|0\.0\.0\.0$|\[::1?\]$)|(^|\.)localhost$/;
const ONLY_HERE =
  "The app is running on this computer, so your students cannot open these links. Send them the HTML file, which needs no server.";

/** The ways to take a run elsewhere: a link, a frame for a course page, one file and a picture. */
export class ShareDialog {
  element = el("dialog", "help share");
  #status = el("p", "");

  /**
   * @param {Host} host
   * @param {() => Promise<Blob | null>} picture
   */
  constructor(host, picture) {
    this.host = host;
    this.picture = picture;
    this.element.ariaLabel = "Share";
    this.#status.role = "status";
  }

  /**
   * @param {number} step
   * @param {Focus} focus
   */
  open(step, focus) {
    const { host, element } = this;
    const link = host.link?.("");
    const local = Boolean(link && LOOPBACK.test(new URL(link).hostname));
    /** @type {HTMLElement[]} */
    const parts = local ? [el("p", "", ONLY_HERE)] : [];
    this.#status.textContent = link === null ? TOO_LARGE : "";
    if (link) {
      const frame = `<iframe src="${host.link?.("embed")?.replaceAll("&", "&amp;")}" title="Sublinear Lab" width="100%" height="720" allow="fullscreen"></iframe>`;
      parts.push(this.#field("Link to this step", link), this.#field("For a course page", frame));
    }
    const saves = el("div", "tools");
    if (host.link) {
      const file = async () => new Blob([(await host.ask(`export/${step}/${focus}`)).html]);
      saves.append(this.#saver("Save as one HTML file", "sublinear-run.html", file));
    }
    saves.append(this.#saver("Save the picture as PNG", `step-${step}.png`, this.picture));
    const close = el(
      "div",
      "tools",
      button("Close", "Close (Esc)", () => element.close()),
    );
    const ways = local ? [saves, ...parts] : [...parts, saves];
    element.replaceChildren(el("h3", "", "Share"), ...ways, this.#status, close);
    element.showModal();
    if (!local) parts[0]?.querySelector("button")?.click();
  }

  /**
   * @param {string} label
   * @param {string} text
   */
  #field(label, text) {
    const field = Object.assign(el("input", "field"), { value: text, readOnly: true });
    const copy = async () => {
      field.select();
      // The clipboard is only there on HTTPS and on the visitor's own machine.
      const copied = await (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
        () => true,
        () => document.execCommand("copy"),
      );
      this.#status.textContent = copied
        ? `✓ Copied: ${label.toLowerCase()}.`
        : "Press Ctrl C to copy.";
    };
    return el(
      "div",
      "tools",
      el("label", "", label, field),
      button("Copy", `Copy: ${label}`, copy),
    );
  }

  /**
   * @param {string} label
   * @param {string} name
   * @param {() => Promise<Blob | null>} make
   */
  #saver(label, name, make) {
    return button(label, label, async () => {
      this.#status.textContent = "Making the file…";
      try {
        const href = URL.createObjectURL(/** @type {Blob} */ (await make()));
        Object.assign(document.createElement("a"), { href, download: name }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
        this.#status.textContent = `✓ Saved as ${name}.`;
      } catch (error) {
        this.#status.textContent = error instanceof Error ? error.message : `${error}`;
      }
    });
  }
}
