// The parser reads no document type, so it neither expands entities nor opens other files.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { MeshError } from '../../mesh/mesh.ts';
import { decodeText } from '../encoding.ts';
import { checkCount, damaged, truncated } from './limits.ts';

export type { XmlElement };

const MAX_TAGS = 1_000_000;

/** The root element. `ending` closes a document of which only the start is given. */
export function readXml(bytes: Uint8Array, rootName: string, ending = ''): XmlElement {
  const text = decodeText(bytes).trimStart() + ending;
  if (text.includes('<!ENTITY')) {
    throw new MeshError(
      'The file defines XML entities, which are not read. Write their text in their place.',
    );
  }
  let tags = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) tags++;
  checkCount(tags, 'XML tags', MAX_TAGS);
  if (!new RegExp(`</${rootName}\\s*>|<${rootName}[^<>]*/>`).test(text)) truncated(`<${rootName}>`);
  try {
    return parseXml(text).root!;
  } catch (error) {
    if (error instanceof RangeError) damaged('The XML is nested too deeply');
    if (!(error instanceof XmlError)) throw error;
    damaged(`The XML is damaged: ${error.message.split('\n')[0].slice(0, 200)}`);
  }
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || child.name === name),
  );
}

export function childOf(parent: XmlElement, name: string): XmlElement {
  return childrenOf(parent, name)[0] ?? damaged(`<${parent.name}> has no <${name}>`);
}

/** Without that of its child elements. */
export function ownText({ children }: XmlElement): string {
  return children
    .map((child) => ('text' in child && !(child instanceof XmlElement) ? child.text : ' '))
    .join('');
}
