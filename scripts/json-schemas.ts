import { z } from 'zod';
import { profileSchema } from '../src/mappers/profile-schema.js';
import { layoutSchema } from '../src/readers/layout.js';

const SCHEMAS: Readonly<Record<string, z.ZodType>> = {
  layout: layoutSchema,
  profile: profileSchema,
};

/** The text of each file in `schemas/`, by its name. */
export function schemaFiles(): Record<string, string> {
  const texts = Object.entries(SCHEMAS).map(([name, schema]) => {
    const json = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', reused: 'ref' });
    return [
      `${name}.json`,
      `${JSON.stringify(json, name === 'profile' ? asOverride : undefined, 2)}\n`,
    ];
  });
  return Object.fromEntries(texts);
}

/** A site's profile gives only what differs, so nothing is required of a row rule in it. */
function asOverride(key: string, value: unknown): unknown {
  return key === 'required' && Array.isArray(value) && value.includes('table') ? undefined : value;
}
