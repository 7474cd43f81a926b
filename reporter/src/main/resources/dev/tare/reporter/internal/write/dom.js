// Builds elements. Strings become text nodes, so no data is ever parsed as markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A name that wraps between its class and its method, before it wraps within either. */
function breakable(name) {
  return name.split(/(?<=\.)(?=[a-z])/i).map((part, i) => [i > 0 && html("wbr", {}), part]);
}

function show(id, ...children) {
  fill(document.getElementById(id), {}, children).hidden = false;
}

const PREFIXES = ["", "k", "M", "G", "T"];

function number(value) {
  if (Math.abs(value) >= 1e4) {
    const power = Math.min(4, Math.floor(Math.log10(Math.abs(value)) / 3));
    return Number((value / 1000 ** power).toPrecision(4)) + PREFIXES[power];
  }
  return String(Number(value.toPrecision(4)));
}
