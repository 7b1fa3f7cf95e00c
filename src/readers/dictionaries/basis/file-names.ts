import { baseNameOf, type Definition } from './definition.js';

const YEAR_EXTENSION = /\.(?:Y\d{2,4}|LY)$/;
const COMPANY_ID = /^[A-Z0-9]{0,3}$/;
const COMPANY_ID_MAX = 3;
/** An OSAS application and one of its files, which a company's ID always follows. */
const OSAS_NAME = /^(?:AP|AR|BA|BK|BR|CJ|DD|FA|GL|IN|JO|OD|OS|PA|PO|RM|SO)[A-Z]{2,3}$/;
const VARIABLE = /\([^()]*\)/g;

interface Naming {
  readonly definition: Definition;
  readonly takesCompany: boolean;
}

/** Finds the definitions of a file, whatever its letter case, company and year. */
export class DefinitionsByName {
  readonly #byStem = new Map<string, Naming[]>();

  constructor(definitions: readonly Definition[]) {
    for (const definition of definitions) {
      const { stem, takesCompany } = stemOf(definition.path);
      this.#add(stem, { definition, takesCompany });
      // A path may spell out one company, as (DATA)ARCUH does for the table ARCU.
      const table = definition.table.toUpperCase().replace(/_\d+$/, '');
      if (OSAS_NAME.test(table) && stem !== table && stem.startsWith(table)) {
        this.#add(table, { definition, takesCompany: true });
      }
    }
  }

  /** Those whose name leaves the least to be taken for a company: APTOPH is APTOP's, not APTO's. */
  find(fileName: string): Definition[] {
    const whole = fileName.toUpperCase();
    const name = this.#byStem.has(whole) ? whole : whole.replace(YEAR_EXTENSION, '');
    for (let cut = 0; cut <= COMPANY_ID_MAX && cut < name.length; cut += 1) {
      if (!COMPANY_ID.test(name.slice(name.length - cut))) break;
      const namings = this.#byStem.get(name.slice(0, name.length - cut)) ?? [];
      const found = namings.filter((naming) => cut === 0 || naming.takesCompany);
      if (found.length > 0) return found.map((naming) => naming.definition);
    }
    return [];
  }

  #add(stem: string, naming: Naming): void {
    const namings = this.#byStem.get(stem) ?? [];
    namings.push(naming);
    this.#byStem.set(stem, namings);
  }
}

/** `(DATA)ARCU(CID)` and `ARCUxxx` are ARCU followed by a company. */
function stemOf(path: string): { stem: string; takesCompany: boolean } {
  const name = baseNameOf(path).replace(/^(?:\([^()]*\))+/, '');
  const bare = name.replace(VARIABLE, '').replace(/(?<=^[A-Z]{4,})x{1,3}$/, '');
  const stem = bare.toUpperCase();
  return { stem, takesCompany: bare !== name || OSAS_NAME.test(stem) };
}
