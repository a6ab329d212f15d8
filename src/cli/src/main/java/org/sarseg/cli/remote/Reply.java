package org.sarseg.cli.remote;

/** What a server answered. */
record Reply(int statusCode, byte[] body) {}
