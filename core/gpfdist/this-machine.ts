import { hostname } from 'node:os';
import type { Machine } from './choose-host';
import { listInterfaces } from './interfaces';

export function thisMachine(): Machine {
  return { interfaces: listInterfaces(), hostname: hostname(), env: process.env };
}
