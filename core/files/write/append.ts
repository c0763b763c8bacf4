import type { FileWritePlan, FileWriteRequest } from '../file';
import type { FileFormat } from '../options';

export async function planAppend(
  request: FileWriteRequest,
  format: FileFormat,
): Promise<Pick<FileWritePlan, 'options' | 'continues'>> {
  return { options: { ...request.options, format }, continues: {} };
}
