import { parentPort, workerData } from 'node:worker_threads';
import { htmlReport } from '../explore/report';

const [title, explorations] = workerData as Parameters<typeof htmlReport>;
parentPort?.postMessage(htmlReport(title, explorations));
