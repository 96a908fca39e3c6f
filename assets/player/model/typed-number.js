// A number as a student types it. It is read by pattern, and never evaluated.

const DECIMAL = /^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?$/i;
const GROUPED = /^[1-9]\d{0,2}([, ]\d{3})+(\.\d+)?$/;
const CLOSE = 0.005; // As a share of the answer.

/**
 * What a text may mean, which is nothing if it is no number. "1,500" may mean 1.5 or 1500.
 * @param {string} text
 * @returns {{value: number, slack: number}[]} `slack` is how far rounding may have moved it.
 */
export function readingsOf(text) {
  const [, minus, rest] = /^([-−]?)(.*)$/s.exec(text.trim().replace(/\s/g, " ")) ?? ["", "", ""];
  const [top, bottom, ...more] = rest.split("/").map((part) => unsigned(part.trim()));
  if (more.length) return [];
  const quotients = bottom?.flatMap((b) =>
    top.map((a) => ({ value: a.value / b.value, slack: 0 })),
  );
  return (quotients ?? top)
    .filter(({ value }) => Number.isFinite(value))
    .map(({ value, slack }) => ({ value: minus ? -value : value, slack }));
}

/** @param {string} text */
function unsigned(text) {
  const plain = DECIMAL.test(text) ? [text.replace(",", ".")] : [];
  if (GROUPED.test(text)) plain.push(text.replace(/[, ]/g, ""));
  return plain.map((digits) => {
    const rounded =
      /^[\d.]+$/.test(digits) && digits.replace(".", "").replace(/^0+/, "").length > 1;
    const places = digits.split(".")[1]?.length ?? 0;
    return { value: Number(digits), slack: rounded ? 0.5001 / 10 ** places : 0 };
  });
}

/**
 * Whether it is the answer, or that rounded to two digits or more.
 * @param {string} text
 * @param {number} answer
 */
export function isNumber(text, answer) {
  const near = CLOSE * Math.abs(answer);
  return readingsOf(text).some(
    ({ value, slack }) => Math.abs(value - answer) <= Math.max(slack, near),
  );
}
