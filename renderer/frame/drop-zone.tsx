import { FileUp } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Notice } from '../../core/api/public';
import { attempt, CallError, desktop } from '../bridge/call';
import { likelyConnection } from '../connections/store';
import { Spinner, toast } from '../design';
import { startLoad } from '../tabs/start-transfer';
import { offerFile } from '../wizard/waiting-for-file';
import { useStrings } from './strings';

/** A browser tells no path, so there the file is sent to the server. */
async function pathOf(file: File): Promise<string> {
  if (desktop) return desktop.pathOf(file);
  const { uploadFile } = await import('../bridge/socket-bridge');
  return uploadFile(file).catch((error: Error) => Promise.reject(new CallError(error.cause as Notice)));
}

/** A file dropped anywhere on the window starts the Write wizard. */
export function DropZone() {
  const t = useStrings();
  const [over, setOver] = useState(false);
  const [sending, setSending] = useState<string>();

  useEffect(() => {
    async function take([file, ...others]: File[]) {
      if (!file) return;
      setSending(file.name);
      const path = await pathOf(file).finally(() => setSending(undefined));
      if (!offerFile(path)) startLoad({ path, connection: likelyConnection('write') });
      if (others.length > 0) toast(useStrings.now('onlyFirst', { name: file.name }), 'warning');
    }
    let depth = 0;
    function track(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      const free = !document.querySelector('.dialog');
      if (event.type === 'dragenter') depth++;
      if (event.type === 'dragleave') depth = Math.max(0, depth - 1);
      if (event.type === 'drop') depth = 0;
      event.dataTransfer.dropEffect = free ? 'copy' : 'none';
      setOver(free && depth > 0);
      if (event.type === 'drop' && free) attempt(take([...event.dataTransfer.files]));
    }
    const controller = new AbortController();
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, track, { capture: true, signal: controller.signal });
    return () => controller.abort();
  }, []);

  if (!over && sending === undefined) return null;
  return (
    <div className="drop-zone" role="status">
      {sending === undefined ? <FileUp /> : <Spinner />}
      {sending === undefined ? t('drop') : t('uploading', { name: sending })}
    </div>
  );
}
