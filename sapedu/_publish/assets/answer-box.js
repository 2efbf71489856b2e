// Checks a typed answer by the rules of exercises/predictions.py, which also has all the wording.

const DECIMAL_OR_FRACTION = /^\s*(?<numerator>[+-]?(?:\d+\.?\d*|\.\d+))\s*(?:\/\s*(?<denominator>\d+)\s*)?$/;
const IN_BRACKETS = /^\((.*)\)$|^\[(.*)\]$/;

/** The value of 12, -0.5 or 3/4. It is not finite for any other text. */
function number(text) {
  const match = text.replace("−", "-").match(DECIMAL_OR_FRACTION);
  if (!match) return Number.NaN;
  const { numerator, denominator = 1 } = match.groups;
  return Number(numerator) / Number(denominator);
}

/** An answer's form and value. Brackets round a pair are optional, and punctuation round a name is dropped. */
function read(text, { arrow, around }) {
  const numbers = text.replace(IN_BRACKETS, "$1$2").split(",").map(number);
  if (numbers.every(Number.isFinite)) {
    if (numbers.length === 1) return { form: "number", answer: numbers[0] };
    if (numbers.length === 2) return { form: "pair", answer: numbers };
    return { form: null };
  }
  const [beforeArrow] = text.split(new RegExp(arrow));
  const name = beforeArrow.replace(new RegExp(around, "g"), "");
  return name ? { form: "name", answer: name } : { form: null };
}

/** Whether two answers agree, by the rule of `same` in checking.py. */
function same(got, expected) {
  if (Array.isArray(got)) return got.every((part, k) => same(part, expected[k]));
  if (typeof got === "string") return got.toLowerCase() === expected.toLowerCase();
  const tolerance = Math.max(1e-9 * Math.abs(got), 1e-9 * Math.abs(expected), 1e-12);
  return Math.abs(got - expected) <= tolerance;
}

/** An answer as `shown` in showing.py writes it: with 12 digits, and a small number as 1e-05. */
function shown(value) {
  if (Array.isArray(value)) return `(${value.map(shown).join(", ")})`;
  if (typeof value === "string") return value;
  if (Math.abs(value) >= 1e12) return value.toFixed(0);
  const rounded = Number(value.toPrecision(12));
  if (rounded === 0 || Math.abs(rounded) >= 1e-4) return String(rounded);
  return rounded.toExponential().replace(/e-(\d)$/, "e-0$1"); // Python gives the exponent two digits
}

/** A rule with no value applies to every answer. */
function applies({ value, within }, answer) {
  if (within) return Math.abs(answer - value) < within;
  return value === null || same(answer, value);
}

/** The verdict on a typed text. */
function judge(text, exercise) {
  if (!text) return exercise.blank;
  const { form, answer } = read(text, exercise);
  if (form !== exercise.form) return exercise.misshapen;
  const { verdict } = exercise.rules.find((rule) => applies(rule, answer));
  return { ...verdict, text: verdict.text.replace(exercise.said, () => shown(answer)) };
}

/** Makes a form check its answer. */
export function listen(form, exercise) {
  const box = form.querySelector("input");
  const status = form.querySelector("[role=status]");
  function showVerdict({ passed, text }) {
    status.dataset.passed = passed;
    status.textContent = text;
  }
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    showVerdict(judge(box.value.trim(), exercise));
  });
  box.addEventListener("input", () => showVerdict({ passed: null, text: "" }));
  form.addEventListener("keydown", (event) => event.stopPropagation()); // or Space on Check turns the slide
}
