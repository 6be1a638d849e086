// Strings go into the page only as text nodes, so nothing in the input can become markup.

export type Content = Node | string;

export function byId<E extends HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export function element(tag: string, className: string, ...children: Content[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}
