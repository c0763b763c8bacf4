import * as z from 'zod';

export const gpfdistSettingsSchema = z
  .strictObject({
    host: z.discriminatedUnion('mode', [
      z.strictObject({ mode: z.literal('auto') }),
      z.strictObject({ mode: z.literal('address'), address: z.string().min(1) }),
      z.strictObject({ mode: z.literal('env'), name: z.string().min(1) }),
      z.strictObject({ mode: z.literal('interface'), name: z.string().min(1) }),
      z.strictObject({ mode: z.literal('hostname') }),
    ]),
    /** Such as `41000-42000,43000`; any free port when absent. */
    ports: z.string().min(1),
    /** Paths of PEM files; with them the scheme is `gpfdists`. */
    tls: z.strictObject({
      certificate: z.string().min(1),
      key: z.string().min(1),
      rootCertificate: z.string().min(1),
    }),
  })
  .partial();
export type GpfdistSettings = z.infer<typeof gpfdistSettingsSchema>;
