import { app, protocol, type Session, type WebContents } from 'electron';
import { readPageFile } from '../core/web/page-files';

const scheme = 'plumline';
const site = `${scheme}://app/`;
export const pageUrl = `${site}index.html`;

export const isOurPage = (url: string | undefined) => url?.split('#')[0] === pageUrl;

function confineSession(session: Session): void {
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  const allowed = (permission: string) => permission === 'clipboard-sanitized-write';
  session.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  session.on('will-download', (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: ![site, `blob:${site}`, 'devtools:'].some((start) => url.startsWith(start)) });
  });
  session.protocol.handle(scheme, async ({ url }) => {
    const file = await readPageFile(new URL(url).pathname.slice(1));
    return file
      ? new Response(new Uint8Array(file.body), { headers: file.headers })
      : new Response(null, { status: 404 });
  });
}

function confineContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => {
    const reload = event.isMainFrame && isOurPage(event.url);
    if (!reload) event.preventDefault();
  });
}

/** Leaves Chromium the built interface and nothing else. Call it before the app is ready. */
export function confineChromium(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  // Chromium's own services pass no request filter. Database connections are Node's, and are not affected.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', confineSession);
  app.on('web-contents-created', (_event, contents) => confineContents(contents));
}
