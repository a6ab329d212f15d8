/** Runs processes on a server, GeoServer or embedded, and prepares a GeoServer for that. */
@NullMarked
package org.sarseg.cli.remote;

import org.jspecify.annotations.NullMarked;
