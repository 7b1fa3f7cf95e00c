import { readdirSync, writeFileSync } from 'node:fs';
import { packagePath } from '../dist/core/package-files.js';
import { keyOfText, PARSED_LAYOUTS_PATH } from '../dist/readers/parsed-layouts.js';
import { readSmallText } from '../dist/readers/text/encoding.js';
import { parseYaml } from '../dist/readers/yaml-file.js';

const names = readdirSync(packagePath('layouts'), { recursive: true });
const parsed = names
  .filter((name) => name.endsWith('.yaml'))
  .map((name) => {
    const text = readSmallText(packagePath('layouts', name));
    return [keyOfText(text), parseYaml(text, name).value];
  });

writeFileSync(PARSED_LAYOUTS_PATH, JSON.stringify(Object.fromEntries(parsed)));
