import type { Command } from 'commander';
import { defineRead } from './bank-read.js';
import type { Terminal } from './terminal.js';

export function define(command: Command, terminal: Terminal): void {
  defineRead(command.command('read'), terminal);
}
