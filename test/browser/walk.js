// A random walk through the page, beside a model of what it must show and keep.
import { seededRandom } from '../../src/linalg/random.ts';
import { block, pressed } from './blocks.js';
import { expect, linkTo } from './playground.js';

/** A version of the work has the `key` of its problem, and is told from others by its ν. */
class Model {
  present = { key: 0, nu: 0.3, isOpening: true };
  past = [];
  future = [];
  /** The ν of every problem that must be under Recent. */
  kept = new Map();
  view = 'solution';
  entries = [{ view: 'solution', version: this.present }];
  at = 0;

  become(version) {
    this.present = version;
    if (!version.isOpening || this.kept.has(version.key)) this.kept.set(version.key, version);
  }
  change(version) {
    this.past.push(this.present);
    this.future = [];
    this.become(version);
  }
  travel(from, to) {
    if (from.length === 0) return;
    to.push(this.present);
    this.become(from.pop());
  }
  undo = () => this.travel(this.past, this.future);
  redo = () => this.travel(this.future, this.past);
  enter(view) {
    this.view = view;
    this.entries.splice(++this.at, Infinity, { view });
  }
  show(view) {
    if (view !== this.view) this.enter(view);
  }
  go(by) {
    const { view, version } = this.entries[(this.at += by)];
    this.view = view;
    if (this.present.isLinked && this.past.at(-1) === version) this.undo();
    else if (this.future.at(-1)?.isLinked && this.future.at(-1) === version) this.redo();
  }
}

function actionsOn(page, playground, model, pick) {
  let count = 0;
  const fresh = () => ({ key: ++count, nu: count / 1000 });
  const square = (nu) => ({ preset: 'curl', mesh: { cells: [2, 2] }, material: { nu } });
  const onBlock = (nu) => ({ ...pressed('dam.msh'), material: { E: 1, nu, networks: [{ k: 1 }] } });
  const newBlock = () => block({ width: 2 + ++count / 1000 });
  const isHidden = () => model.view === 'gallery';
  async function leaveGallery() {
    if (!isHidden()) return;
    await playground.showView('Solution');
    model.show('solution');
    model.entries[model.at].version = model.present;
    await expect(page).toHaveURL(/view=solution/);
  }
  async function opened(version, action) {
    await leaveGallery();
    await action();
    model.change(version);
  }
  return {
    async edit() {
      const { nu } = fresh();
      const { key, isOnFile } = model.present;
      await opened({ key, nu, isOnFile }, () => playground.type('Poisson ratio', String(nu)));
    },
    async dropScenario() {
      const version = { ...fresh(), isOnFile: true };
      const files = { 'dam.json': JSON.stringify(onBlock(version.nu)), 'dam.msh': newBlock() };
      await opened(version, () => playground.drop(files));
    },
    async dropMesh() {
      const { isOnFile, nu } = model.present;
      const version = { key: ++count, nu: isOnFile ? nu : 0.3, isOnFile: true };
      await opened(version, () => playground.drop({ 'dam.msh': newBlock() }));
    },
    async dropBroken() {
      await playground.drop({ 'dam.json': '{', 'dam.msh': newBlock() });
      await playground.button('Dismiss').and(page.locator('[role=alert] + *')).click();
    },
    async link() {
      const version = { ...fresh(), isLinked: true };
      await page.goto(linkTo(square(version.nu)));
      model.change(version);
      model.enter('solution');
    },
    async gallery() {
      if (isHidden()) return;
      await playground.showView('Gallery');
      model.show('gallery');
    },
    async startOver() {
      if (model.present.isOpening) return;
      const version = { key: ++count, nu: 0.3, isOpening: true };
      await opened(version, () => playground.button('Start over').click());
    },
    async reopen() {
      const all = [...model.kept.values()];
      const isPlain = ({ key, nu }) =>
        key !== model.present.key && nu !== 0.3 && all.filter((one) => one.nu === nu).length === 1;
      const version = pick(all.filter(isPlain));
      if (!version) return;
      const text = new RegExp(`ν = ${version.nu}$`);
      await opened({ ...version, isLinked: false }, () => playground.reopen(text));
    },
    async undo() {
      await page.keyboard.press('Control+z');
      if (!isHidden()) model.undo();
    },
    async redo() {
      await page.keyboard.press('Control+y');
      if (!isHidden()) model.redo();
    },
    async back() {
      // A browser keeps 50 entries.
      if (model.at <= Math.max(0, model.entries.length - 40)) return;
      await page.goBack();
      model.go(-1);
    },
    async forward() {
      if (model.at === model.entries.length - 1) return;
      await page.goForward();
      model.go(1);
    },
    async reload() {
      await page.reload();
      [model.past, model.future] = [[], []];
    },
  };
}

async function check(page, playground, model) {
  await expect(page).toHaveURL(new RegExp(`view=${model.view}`));
  await playground.button('Recent').waitFor();
  const listed = async () => {
    const texts = await page.evaluate(() =>
      Object.entries(localStorage).flatMap(([key, text]) => (/:problem:/.test(key) ? text : [])),
    );
    return texts.map((text) => JSON.parse(text).input.material.nu).sort();
  };
  await expect.poll(listed).toEqual([...model.kept.values()].map(({ nu }) => nu).sort());
  if (model.view === 'gallery') return;
  await expect(playground.field('Poisson ratio')).toHaveValue(String(model.present.nu));
  await expect.poll(async () => (await playground.linked()).material.nu).toBe(model.present.nu);
}

export async function walk(page, playground, { seed, steps }) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const model = new Model();
  const actions = actionsOn(page, playground, model, pick);
  const names = [...Object.keys(actions), 'edit', 'edit', 'undo', 'back', 'link'];
  const taken = [];
  await playground.open();
  for (let step = 0; step < steps; step++) {
    taken.push(pick(names));
    await actions[taken.at(-1)]();
    model.entries[model.at].version = model.present;
    await check(page, playground, model).catch((error) => {
      throw new Error(`After ${taken.join(', ')}: ${error.message}`);
    });
  }

  // Each problem opens from the list, on its own mesh, in a later visit.
  await page.reload();
  await playground.showView('Solution');
  const oldestFirst = [];
  for (let left = model.kept.size; left > 0; left--) {
    await playground.button('Recent').click();
    await page.locator('.recent-menu .problem').last().click();
    await page.locator('.recent-menu').waitFor({ state: 'hidden' });
    await playground.solved();
    oldestFirst.push(Number(await playground.field('Poisson ratio').inputValue()));
  }
  expect(oldestFirst.sort()).toEqual([...model.kept.values()].map(({ nu }) => nu).sort());
  return taken;
}
