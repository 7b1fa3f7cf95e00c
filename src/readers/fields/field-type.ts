import type { Field, Value, ValueKind } from './field.js';

export type FromText = (text: string) => Value;
export type FromBytes = (bytes: Buffer, start: number, end: number) => Value;

/** A way of storing a value. Its decoders throw ValueError, and never make up a zero. */
export type FieldType =
  | {
      readonly kind: ValueKind;
      readonly reads: 'text';
      decoder(field: Field): FromText;
    }
  | {
      readonly kind: ValueKind;
      readonly reads: 'bytes';
      /** The lengths that it comes in, where not every length will do. */
      readonly lengths?: readonly number[];
      /** `encoding` is for types that hold text. */
      decoder(field: Field, encoding: string): FromBytes;
    };
