// Runs in the notebook's page, as the load handler of a player's frame. So it imports nothing.

/**
 * Keep the frame as tall as its player, and the player in the notebook's theme.
 * @param {HTMLIFrameElement} frame
 */
export function adopt(frame) {
  frame.parentElement?.querySelector(".sl-unshown")?.remove();
  const { port1: port, port2 } = new MessageChannel();
  frame.contentWindow?.postMessage("notebook", "*", [port2]);
  port.onmessage = ({ data: height }) => {
    frame.style.height = `${height}px`;
  };
  // Every notebook names its theme differently, but a dark one has light text.
  const tellTheme = () => {
    const [red, green, blue] = getComputedStyle(frame).color.match(/[\d.]+/g) ?? [];
    port.postMessage(Number(red) + Number(green) + Number(blue) > 384);
  };
  tellTheme();
  // The frame's colour has a transition, which reports a new theme unless it is out of sight.
  frame.ontransitionend = tellTheme;
  new IntersectionObserver(tellTheme).observe(frame);
}
