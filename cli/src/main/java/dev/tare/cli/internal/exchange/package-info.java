/** What passes between the commands and the host. Nothing here touches a JMH class. */
@NullMarked
package dev.tare.cli.internal.exchange;

import org.jspecify.annotations.NullMarked;
