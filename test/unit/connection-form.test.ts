import { describe, expect, it } from 'vitest';
import { savedConnectionSchema } from '../../core/connections/settings';
import { connectionOf, formOf } from '../../renderer/connections/form';
import { problemsOf } from '../../renderer/connections/form-problems';

const full = savedConnectionSchema.parse({
  name: 'dwh',
  color: 'red',
  environment: 'production',
  settings: {
    engine: 'greenplum',
    host: 'coordinator',
    port: 6432,
    database: 'dwh',
    user: 'analyst',
    tls: { mode: 'verify-full', rootCertificate: 'ca.pem', certificate: 'me.pem', key: 'me.key' },
    ssh: {
      host: 'gate',
      port: 2222,
      user: 'tunnel',
      auth: 'key',
      keyFile: 'id',
      hostKey: 'SHA256:x',
      carryGpfdist: true,
      jump: { host: 'edge', user: 'hop', auth: 'agent' },
    },
    gpfdist: {
      host: { mode: 'interface', name: 'tun0' },
      ports: '41000-42000',
      tls: { certificate: 'a', key: 'b', rootCertificate: 'c' },
    },
    maxConnections: 4,
    readOnly: true,
    parameters: { options: '-c work_mem=64MB' },
  },
});
const blank = formOf({ name: '', settings: { engine: 'greenplum', host: '' } });

describe('the connection form', () => {
  it('gives back every setting that it was opened with', () => {
    expect(connectionOf(formOf(full))).toEqual(full);
  });

  it('saves only what was filled in, under a name made from it', () => {
    expect(connectionOf({ ...blank, host: ' db ', database: 'sales' })).toEqual({
      name: 'sales@db',
      settings: { engine: 'greenplum', host: 'db', database: 'sales' },
    });
  });

  it('leaves out sections that are switched off or belong to another engine', () => {
    const { settings } = connectionOf({ ...formOf(full), engine: 'teradata', tunnel: false });
    expect([settings.ssh, settings.gpfdist]).toEqual([undefined, undefined]);
  });

  it('names each field that the core would refuse', () => {
    const form = { ...blank, port: 70000, tunnel: true, hostMode: 'address', maxConnections: 0 };
    expect(Object.fromEntries(problemsOf(form))).toEqual({
      host: 'required',
      port: 'badPort',
      'ssh.host': 'required',
      'ssh.user': 'required',
      maxConnections: 'badLimit',
      'gpfdist.host': 'required',
    });
    expect(problemsOf(formOf(full)).size).toBe(0);
  });
});
