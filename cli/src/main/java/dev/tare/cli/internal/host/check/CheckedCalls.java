package dev.tare.cli.internal.host.check;

import dev.tare.jmh.internal.exchange.task.CallReport;
import java.util.List;

/** The calls of one benchmark at one setting of its params, as the rules see them.
 *
 * @param settings what was seen at every setting that was called, this one included
 */
record CheckedCalls(CheckedCode code, CallReport report, List<CallReport> settings) {}
