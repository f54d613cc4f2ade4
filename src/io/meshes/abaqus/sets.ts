// Each instance of a part has numbers and sets of its own, and so has the model around them.
import { excerpt } from '../../encoding.ts';
import { checkCount, MAX_MEMBERS } from '../limits.ts';
import type { RawGroup, RawMesh } from '../raw.ts';
import type { Card } from './cards.ts';
import { SIDES } from './element-types.ts';

export type Kind = 'nodes' | 'elements';

export class Scope {
  /** From the numbers in the file to those of the mesh. An element that was left out has −1. */
  readonly numbers = { nodes: new Map<number, number>(), elements: new Map<number, number>() };
  /** By their names in capitals. */
  readonly sets = { nodes: new Map<string, RawGroup>(), elements: new Map<string, RawGroup>() };
  /** Put before the names of its groups. */
  readonly prefix: string;

  constructor(prefix = '') {
    this.prefix = prefix;
  }
}

export class Sets {
  readonly instances = new Map<string, Scope>();
  private readonly raw: RawMesh;
  private memberCount = 0;

  constructor(raw: RawMesh) {
    this.raw = raw;
  }

  /** A card may add to an earlier set. Abaqus/CAE's internal sets give no groups. */
  open(scope: Scope, kind: Kind, name: string, card: Card): number[] {
    const key = name.toUpperCase();
    if (!scope.sets[kind].has(key)) {
      const group = { name: scope.prefix + name, members: [] };
      scope.sets[kind].set(key, group);
      if (!card.parameters.has('INTERNAL'))
        this.raw[kind === 'nodes' ? 'nodeSets' : 'groups'].push(group);
    }
    return scope.sets[kind].get(key)!.members;
  }

  /** What a number or a set's name stands for. Either may follow the name of an instance and a point. */
  lookUp(scope: Scope, kind: Kind, field: string, card: Card): number[] {
    const key = field.toUpperCase();
    const [, instance = '', rest] = /^(.+)\.([^.]+)$/.exec(key.slice(0, 400)) ?? [];
    const [owner, name] = this.instances.has(instance)
      ? [this.instances.get(instance)!, rest]
      : [scope, key];
    const single = owner.numbers[kind].get(Number(name));
    const members = single === undefined ? owner.sets[kind].get(name)?.members : [single];
    if (!members) card.fail(`${excerpt(field)} is none of the ${kind} or sets defined before`);
    this.spend(members.length);
    return members.filter((member) => member >= 0);
  }

  private spend(count: number): void {
    checkCount((this.memberCount += count), 'or more members of groups', MAX_MEMBERS);
  }

  readSet(card: Card, scope: Scope, kind: Kind): void {
    const members = this.open(scope, kind, card.required(card.keyword), card);
    const instance = card.parameters.get('INSTANCE');
    const source = instance
      ? (this.instances.get(instance.toUpperCase()) ??
        card.fail(`there is no instance ${excerpt(instance)}`))
      : scope;
    const ofElements = kind === 'nodes' && card.parameters.get('ELSET');
    for (const element of ofElements ? this.lookUp(source, 'elements', ofElements, card) : []) {
      members.push(...this.raw.cornersOf(element));
    }
    for (const fields of card.lines()) {
      if (!card.parameters.has('GENERATE')) {
        for (const field of fields.filter(Boolean))
          for (const member of this.lookUp(source, kind, field, card)) members.push(member);
        continue;
      }
      const [first, last, step = 1] = fields.map((field) => card.number(field));
      const count = Math.floor((last - first) / step) + 1;
      if (!(count > 0)) card.fail('expected a first number, a last number and a step');
      this.spend(count);
      for (let n = 0; n < count; n++) {
        const member = source.numbers[kind].get(first + n * step) ?? -1;
        if (member >= 0) members.push(member);
      }
    }
  }

  readSurface(card: Card, scope: Scope): void {
    const { raw } = this;
    const type = card.parameters.get('TYPE')?.toUpperCase() ?? 'ELEMENT';
    const group: RawGroup = { name: scope.prefix + card.required('NAME'), members: [] };
    const isRead =
      ['ELEMENT', 'NODE'].includes(type) &&
      !card.parameters.has('COMBINE') &&
      !card.parameters.has('CROP');
    const leaveOut = () =>
      void raw.notices.push(
        `Left out the surface ${excerpt(group.name)}, which lists no nodes or numbered faces.`,
      );
    if (!isRead) return leaveOut();
    for (const [field = '', label = ''] of card.lines()) {
      for (const member of field
        ? this.lookUp(scope, type === 'NODE' ? 'nodes' : 'elements', field, card)
        : []) {
        const side = /^[SE](\d)$/i.exec(label)?.[1];
        if (type === 'NODE' || /^S(POS|NEG)$/i.test(label)) group.members.push(member);
        else if (!side) return leaveOut();
        else {
          const corners = SIDES.get(raw.shapes[member])?.[Number(side) - 1];
          group.members.push(
            raw.addSide(
              member,
              corners ?? card.fail(`element ${raw.tags[member]} has no side ${label}`),
            ),
          );
        }
      }
    }
    raw[type === 'NODE' ? 'nodeSets' : 'groups'].push(group);
  }
}
