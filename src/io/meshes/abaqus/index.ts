// The mesh of an Abaqus or CalculiX input, flat or as an assembly of parts. Steps and loads are ignored.
import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import type { Companions } from '../companions.ts';
import { checkCount, MAX_RECORDS } from '../limits.ts';
import { RawMesh } from '../raw.ts';
import { LINE } from '../shapes.ts';
import { readCards, type Card } from './cards.ts';
import { elementType } from './element-types.ts';
import { placementOf, type Move } from './placement.ts';
import { Scope, Sets } from './sets.ts';

const GENERATORS = /^(NGEN|NFILL|NCOPY|NMAP|ELGEN|ELCOPY|IMPORT)$/;

class AbaqusReader {
  readonly raw = new RawMesh('Abaqus');
  private readonly sets = new Sets(this.raw);
  private readonly leftOut = new Set<string>();
  /** Sections may come before the sets that they name. */
  private readonly sections: [Card, Scope][] = [];
  private work = 0;

  private readNodes(card: Card, scope: Scope, move: Move): void {
    const { raw } = this;
    const name = card.parameters.get('NSET');
    const members = name ? this.sets.open(scope, 'nodes', name, card) : undefined;
    for (const fields of card.lines()) {
      const [tag, x, y, z] = [0, 1, 2, 3].map((k) => card.number(fields[k]));
      if (fields.length < 2)
        card.fail(`node ${tag} has no coordinates, as if the file were truncated`);
      if (!Number.isInteger(tag) || (fields.length > 4 && fields.length !== 7)) {
        card.fail(
          'expected a whole number and up to three coordinates (decimals need a point, not a comma)',
        );
      }
      if (scope.numbers.nodes.has(tag)) card.fail(`node ${tag} is defined twice`);
      scope.numbers.nodes.set(tag, raw.nodeCount);
      members?.push(raw.nodeCount);
      const point = move([x, y, z]);
      raw.addNode(point[0], point[1], point[2], tag);
    }
  }

  /** Abaqus lists the middle node of a line second, and converters list it last. */
  private endsFirst(nodes: number[]): number[] {
    const at = (k: number) => this.raw.points.slice(3 * nodes[k], 3 * nodes[k] + 3);
    const reach = (k: number) => Math.hypot(...at(k).map((x, a) => x - at(0)[a]));
    return reach(2) > reach(1) ? [nodes[0], nodes[2], nodes[1]] : nodes;
  }

  private readElements(card: Card, scope: Scope): void {
    const typeName = card.required('TYPE').toUpperCase();
    const { shape, nodes: count } = elementType(typeName);
    const name = card.parameters.get('ELSET');
    const members = name ? this.sets.open(scope, 'elements', name, card) : undefined;
    if (!shape) this.leftOut.add(typeName);
    let record: number[] = [];
    for (const fields of card.lines()) {
      // A record may go on over several lines.
      for (const field of shape ? fields : fields.slice(0, 1)) record.push(card.number(field));
      if (record.length <= count) continue;
      const [tag, ...tags] = record;
      record = [];
      scope.numbers.elements.set(tag, shape ? this.raw.elementCount : -1);
      if (!shape) continue;
      // A beam may end in a node that orients it.
      if (tags.length > count + Number(shape === LINE))
        card.fail(`element ${tag} has not the ${count} nodes of ${typeName}`);
      const nodes = tags
        .slice(0, count)
        .map(
          (node) =>
            scope.numbers.nodes.get(node) ??
            card.fail(`element ${tag} uses node ${node}, which the file does not define`),
        );
      const element = this.raw.addElement(
        shape,
        shape === LINE && count === 3 ? this.endsFirst(nodes) : nodes,
        0,
        count,
        tag,
      );
      members?.push(element);
    }
    if (record.length > 0)
      card.fail(`element ${record[0]} lacks some of its nodes, as if the file were truncated`);
  }

  private readCard(card: Card, scope: Scope): void {
    const { keyword } = card;
    const isCurvilinear = keyword === 'NODE' && /^[CS]/i.test(card.parameters.get('SYSTEM') ?? '');
    if (
      GENERATORS.test(keyword) ||
      isCurvilinear ||
      (keyword === 'SYSTEM' && !card.lines().next().done)
    ) {
      throw new MeshError(
        `The file makes its mesh with *${isCurvilinear ? 'NODE, SYSTEM' : keyword}, which is not read. ` +
          'Export an input that lists every node and element, as Abaqus/CAE does.',
      );
    }
    if (keyword === 'ELEMENT') this.readElements(card, scope);
    else if (keyword === 'NSET') this.sets.readSet(card, scope, 'nodes');
    else if (keyword === 'ELSET') this.sets.readSet(card, scope, 'elements');
    else if (keyword === 'SURFACE') this.sets.readSurface(card, scope);
    else if (keyword === 'SOLIDSECTION' && card.parameters.has('MATERIAL'))
      this.sections.push([card, scope]);
  }

  /** Nodes first, since elements may come before them. */
  readScope(cards: Card[], scope: Scope, move: Move = (point) => point): void {
    // A part is read once for each of its instances.
    for (const { data } of cards)
      for (const { start, end } of data) this.work += 1 + (end - start) / 100;
    checkCount(Math.floor(this.work), 'or more lines', MAX_RECORDS);
    for (const card of cards) if (card.keyword === 'NODE') this.readNodes(card, scope, move);
    for (const card of cards) this.readCard(card, scope);
  }

  readInstance(cards: Card[], isOnly: boolean): void {
    const name = cards[0].required('NAME');
    const scope = new Scope(isOnly ? '' : `${name}.`);
    this.sets.instances.set(name.toUpperCase(), scope);
    this.readScope(cards, scope, placementOf(cards[0]));
  }

  /** Each material gives a region of its name. */
  finish(): RawMesh {
    const { raw, sets, leftOut } = this;
    for (const [card, scope] of this.sections) {
      raw.groups.push({
        name: card.required('MATERIAL'),
        members: sets.lookUp(scope, 'elements', card.required('ELSET'), card),
      });
    }
    if (leftOut.size > 0) {
      raw.notices.push(
        `Left out the elements of the type ${[...leftOut].slice(0, 9).map(excerpt).join(', ')}.`,
      );
    }
    return Object.assign(raw, { variant: 'input' });
  }
}

export async function parseAbaqus(bytes: Uint8Array, companions: Companions): Promise<RawMesh> {
  const parts = new Map<string, Card[]>();
  const [instances, outside]: [Card[][], Card[]] = [[], []];
  let open = outside;
  for (const card of await readCards(bytes, companions)) {
    if (card.keyword === 'PART') parts.set(card.required('NAME').toUpperCase(), (open = []));
    else if (card.keyword === 'INSTANCE') instances.push((open = []));
    else if (card.keyword === 'ENDPART' || card.keyword === 'ENDINSTANCE') open = outside;
    open.push(card);
  }

  const reader = new AbaqusReader();
  for (const [card, ...own] of instances) {
    const name = card.required('PART');
    const part = parts.get(name.toUpperCase()) ?? card.fail(`there is no part ${excerpt(name)}`);
    reader.readInstance([card, ...part, ...own], instances.length === 1);
  }
  // Without an assembly, the parts are the model.
  for (const part of instances.length === 0 ? parts.values() : [])
    reader.readInstance(part, parts.size === 1);
  reader.readScope(outside, new Scope());
  return reader.finish();
}
