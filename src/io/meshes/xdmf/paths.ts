// XDMF shares a mesh between grids by pointing at elements of the same document.
import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import { checkCount, damaged } from '../limits.ts';
import { childrenOf, ownText, type XmlElement } from '../xml.ts';

const MAX_VISITS = 20_000_000;
const STEP = /(\/\/?)([\w*]+)((?:\[[^\]]*\])*)/gy;

function passes(element: XmlElement, position: number, test: string): boolean {
  const [, key, value] = /^@(\w+)\s*=\s*["'](.*)["']$/.exec(test) ?? [];
  if (key) return element.attributes[key] === value;
  return test
    .split(' or ')
    .some((part) => [`${position + 1}`, `self::${element.name}`].includes(part.trim()));
}

/** Follows the few kinds of XPath that writers of XDMF use. */
export class XdmfPaths {
  private readonly top: XmlElement;
  private visits = 0;

  constructor(root: XmlElement) {
    this.top = { children: [root] } as XmlElement;
  }

  private visit(parent: XmlElement, name?: string): XmlElement[] {
    checkCount((this.visits += parent.children.length + 1), 'or more references', MAX_VISITS);
    return childrenOf(parent, name);
  }

  private find(pointer: string): XmlElement[] {
    const [, scheme, inner = pointer] = /^(xpointer|element)\((.*)\)$/s.exec(pointer) ?? [];
    const path = scheme === 'element' ? inner.replace(/\d+/g, '*[$&]') : inner;
    let found = pointer.length < 1000 && path.startsWith('/') ? [this.top] : [];
    for (const [, slashes, name, tests] of found.length ? path.matchAll(STEP) : []) {
      const parents = new Set(found);
      if (slashes === '//')
        for (const parent of parents) this.visit(parent).forEach((child) => parents.add(child));
      found = [...parents].flatMap((parent) =>
        [...tests.matchAll(/\[([^\]]*)\]/g)].reduce(
          (kept, [, test]) => kept.filter((element, n) => passes(element, n, test)),
          this.visit(parent, name === '*' ? undefined : name),
        ),
      );
    }
    if (found.length === 0 || found[0] === this.top)
      damaged(`The reference ${excerpt(inner)} leads nowhere`);
    return found;
  }

  /** The children of this name, with what they include or refer to in their place. */
  children(parent: XmlElement, name: string): XmlElement[] {
    const resolve = (child: XmlElement): XmlElement[] => {
      const { href, xpointer = '', Reference } = child.attributes;
      if (child.name.endsWith(':include')) {
        if (!href) return this.find(xpointer.trim());
        throw new MeshError(
          `The file includes ${excerpt(href)}, and XML from other files is not read. Write its text in its place.`,
        );
      }
      if (!Reference || child.name !== name) return [child];
      return this.find((Reference === 'XML' ? ownText(child) : Reference).trim()).slice(0, 1);
    };
    return this.visit(parent)
      .flatMap(resolve)
      .filter((child) => child.name === name);
  }

  child(parent: XmlElement, name: string): XmlElement {
    return this.children(parent, name)[0] ?? damaged(`<${parent.name}> has no <${name}>`);
  }
}
