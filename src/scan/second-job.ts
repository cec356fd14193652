import type { Above, ScanJob, ScanReport } from './jobs';

/** The job for the blocks that a report has left out, for want of knowing what is above them. */
export function secondJobFor(job: ScanJob, { start }: ScanReport, above: Above): ScanJob | undefined {
  const { extent, following = [] } = job;
  if (start === extent.start) return undefined;
  return { ...job, above, extent: { ...extent, end: start }, following: [{ ...extent, start }, ...following] };
}
