import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { nearbyLayout } from '../../src/readers/nearby-dictionary.js';
import { corpusPath, describeWith } from '../support/outside.js';
import { scratchFolder } from '../support/scratch.js';

/** A site with one data file in `data`, and its dictionary in `dictionaryFolder`. */
function siteFile(dictionaryFolder) {
  const [from, root] = [corpusPath('btrieve', 'doclife'), scratchFolder()];
  for (const folder of ['data', dictionaryFolder])
    mkdirSync(join(root, folder), { recursive: true });
  for (const name of readdirSync(from).filter((each) => each.endsWith('.DDF'))) {
    cpSync(join(from, name), join(root, dictionaryFolder, name));
  }
  cpSync(join(from, 'F14.DAT'), join(root, 'data', 'F14.DAT'));
  return join(root, 'data', 'F14.DAT');
}

describeWith(['corpus'], "the site's dictionary", () => {
  it.each(['data', '.', 'DDF', 'data/dict'])('is found in %s', async (folder) => {
    expect(await nearbyLayout(siteFile(folder), () => {})).toMatchObject({
      evidence: 'dictionary',
    });
  });

  it("is not taken from a neighbouring site's folder", async () => {
    expect(await nearbyLayout(siteFile('other-customer'), () => {})).toBeNull();
  });
});
