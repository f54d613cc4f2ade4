import { strFromU8, unzipSync } from 'fflate';
import { sample } from '../io/mesh-samples.js';
import { expect, smallCurl, test } from './playground.js';

const [MAIN, DATA] = ['section-meshio-hdf.xdmf', 'section-meshio-hdf.h5'];

test.use({ serviceWorkers: 'allow' });

test('an XDMF waits for its HDF5 file, and both outlast a reload and go into the archive', async ({
  page,
  playground,
}) => {
  const isKept = () =>
    page.evaluate(async () => {
      await navigator.serviceWorker.ready;
      const requests = await (await caches.open((await caches.keys())[0])).keys();
      return requests.some(({ url }) => url.includes('/hdf5-'));
    });
  await playground.open(smallCurl);
  await playground.drop({ [MAIN]: [...sample(MAIN)] });
  await expect(page.getByRole('alert')).toContainText(`It needs “${DATA}”`);
  expect(await isKept()).toBe(false);

  await playground.drop({ [DATA]: [...sample(DATA)] });
  await expect.poll(async () => (await playground.linked()).mesh.path).toBe(MAIN);
  await page.reload();
  await playground.solved();
  expect(await isKept()).toBe(true);

  await playground.button('Export').click();
  const files = unzipSync(await playground.save('Fields for ParaView VTU, PVD'));
  expect(JSON.parse(strFromU8(files['resolved-scenario.json'])).mesh.path).toBe(`mesh/${MAIN}`);
  for (const name of [MAIN, DATA]) expect(Buffer.from(files[`mesh/${name}`])).toEqual(sample(name));
});
