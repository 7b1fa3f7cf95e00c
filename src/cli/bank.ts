import type { Command } from 'commander';
import { defineMatch } from './bank-match.js';
import { defineRead } from './bank-read.js';
import type { Terminal } from './terminal.js';

export function define(command: Command, terminal: Terminal): void {
  defineRead(command.command('read'), terminal);
  defineMatch(command.command('match'), terminal);
}
