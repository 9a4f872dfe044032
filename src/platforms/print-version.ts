// Another runtime runs this script to report its name and version.
import { otherRuntime } from '../system/runtime.js';

console.log(otherRuntime ?? `Node ${process.versions.node}`);
