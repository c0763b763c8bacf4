import { isDeepStrictEqual } from 'node:util';
import type { Spec } from '../../transfer/spec';
import { protectName, sqlList } from './codecs';
import { shellQuote } from './shell-quote';
import { fieldOf, valueAt } from './spec-fields';
import { hostFlags, specFlags, type GivenFlag } from './spec-flags';

/** The command line that builds this same spec. */
export function commandFor(spec: Spec, platform: NodeJS.Platform): string {
  const words = flagsFor(spec).flatMap(([name, value]) => {
    if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${name}`];
    // Windows PowerShell drops an empty word, and one that begins with a dash may be taken for an option.
    return /^$|^-./s.test(value) ? [`--${name}=${value}`] : [`--${name}`, value];
  });
  return ['plumline', 'copy', ...words].map((word) => shellQuote(word, platform)).join(' ');
}

function flagsFor(spec: Spec): GivenFlag[] {
  const fields = fieldFlags(spec);
  const reading = fields.filter(([name]) => /^(from-(tables?|schema)|query|columns?|where)$/.test(name));
  return [
    ...endFlags('from', spec.source),
    ...reading,
    ...endFlags('to', spec.target),
    ...fields.filter((flag) => !reading.includes(flag)),
    ...hostFlag(spec),
    ...mappingFlags(spec),
  ];
}

function endFlags(name: string, end: Spec['source' | 'target']): GivenFlag[] {
  if (end.kind === 'location') return end.urls.map((url) => [name, url]);
  return [[name, end.kind === 'file' ? end.path : end.connection]];
}

function fieldFlags(spec: Spec): GivenFlag[] {
  const written = new Set<string>();
  return specFlags.flatMap((flag): GivenFlag[] => {
    const field = fieldOf(flag, spec);
    const value = field === undefined || written.has(field) ? undefined : valueAt(spec, field);
    if (field === undefined || value === undefined) return [];
    written.add(field);
    if (!flag.codec) return [[flag.name, value === true]];
    const typed = flag.codec.write(value);
    if (flag.codec !== sqlList || isDeepStrictEqual(sqlList.read(typed), value)) return [[flag.name, typed]];
    return (value as string[]).map((item) => [flag.name.slice(0, -1), item]);
  });
}

function hostFlag({ gpfdist }: Spec): GivenFlag[] {
  const host = gpfdist?.host;
  const flag = hostFlags.find(({ mode }) => mode === host?.mode);
  return host && flag ? [[flag.name, flag.field ? String(valueAt(host, flag.field)) : true]] : [];
}

function mappingFlags({ mapping = [] }: Spec): GivenFlag[] {
  return mapping.flatMap(({ source, target, type }) => {
    const flags: GivenFlag[] = [];
    if (target === null) flags.push(['skip', source]);
    else if (target !== undefined) flags.push(['map', `${protectName(source)}=${protectName(target)}`]);
    if (type !== undefined)
      flags.push(['type', `${protectName(source)}=${/[="]|^\s|\s$/.test(type) ? protectName(type) : type}`]);
    return flags;
  });
}
