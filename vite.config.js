import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  base: './',
  plugins: [react()],
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: ['chrome130', 'firefox128', 'safari18'],
    // The content security policy allows no inlined font or script.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // The SQL editor is one large chunk, loaded when first shown.
    chunkSizeWarningLimit: 4000,
    // Libraries' directives are meant for React's compiler and server, neither of which is used.
    rolldownOptions: {
      onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning),
    },
  },
});
