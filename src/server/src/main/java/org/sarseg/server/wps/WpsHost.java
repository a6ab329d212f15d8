package org.sarseg.server.wps;

import java.util.List;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.references.AllowList;
import org.sarseg.server.storage.ScratchDownloads;

/**
 * The parts of the server that the WPS uses.
 *
 * @param layers where processes publish, and where inputs that refer to layers are read
 * @param scratch where a part of a layer is made for download
 * @param references where other inputs may be fetched from
 * @param uploadBytes the most that one request may upload and fetch
 */
public record WpsHost(
    List<ProcessSpec> processes,
    JobManager jobs,
    LayerStore layers,
    ScratchDownloads scratch,
    AllowList references,
    long uploadBytes) {}
