export { type ConvertOptions, convert, verify } from './convert.js';
export { TieoutError } from './core/errors.js';
export type { Cause, CheckResult, CheckStatus, Finding } from './core/finding.js';
export type { Progress } from './core/progress.js';
export type { Evidence, SourcePosition } from './core/source-position.js';
export type { Outcome } from './engine/outcome.js';
export type { Inference } from './infer/inference.js';
export { type InferOptions, infer } from './infer.js';
export type { FileSummary } from './store/source-files.js';
