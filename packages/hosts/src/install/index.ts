export { addTo, removeFrom, staleness } from "./add";
export { HOSTS, type HostAgent } from "./hosts";
export { RECEIPT, readReceipt } from "./receipt";
