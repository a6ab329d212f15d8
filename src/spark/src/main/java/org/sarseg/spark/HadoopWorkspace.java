package org.sarseg.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.sarseg.batch.engine.Storage;

/** Copies a task's remote inputs to a local folder, and its outputs back. */
final class HadoopWorkspace implements Storage.Workspace {
  private final HadoopStorage storage;
  private final Path folder;
  private final String draftPrefix;
  private final Set<Path> fetched = new HashSet<>();
  private final Map<String, Path> outputs = new LinkedHashMap<>();

  HadoopWorkspace(HadoopStorage storage, Path scratch, String draftPrefix) {
    this.storage = storage;
    this.draftPrefix = draftPrefix;
    folder = scratch.resolve("sarseg-" + UUID.randomUUID());
  }

  @Override
  public Path input(String location) {
    return storage.onFileSystem(
        location,
        (system, path) -> {
          if (isLocal(path)) {
            return Path.of(path.toUri());
          }
          Path copy = copyOf(path);
          if (fetched.add(copy)) {
            download(system, system.getFileStatus(path), copy);
          }
          return copy;
        });
  }

  private Path copyOf(org.apache.hadoop.fs.Path remote) {
    URI address = remote.toUri();
    String fileSystem = address.getScheme() + "://" + address.getAuthority();
    Path root = folder.resolve(UUID.nameUUIDFromBytes(fileSystem.getBytes(UTF_8)).toString());
    Path copy = root.resolve("." + address.getPath()).normalize();
    if (!copy.startsWith(root)) {
      throw new IllegalArgumentException("it leads above the root");
    }
    return copy;
  }

  private void download(FileSystem system, FileStatus file, Path copy) throws IOException {
    if (file.isDirectory()) {
      Files.createDirectories(copy);
      for (FileStatus child : system.listStatus(file.getPath())) {
        Path childCopy = copy.resolve(child.getPath().getName());
        if (fetched.add(childCopy)) {
          download(system, child, childCopy);
        }
      }
    } else {
      Files.createDirectories(copy.getParent());
      try (InputStream in = system.open(file.getPath())) {
        Files.copy(in, copy);
      }
    }
  }

  @Override
  public Path output(String location) {
    Path local =
        storage.onFileSystem(location, (system, path) -> newFolder().resolve(path.getName()));
    outputs.put(location, local);
    return local;
  }

  @Override
  public void commit() {
    outputs.forEach(
        (location, local) ->
            storage.onFileSystem(
                location,
                (system, path) -> {
                  removeStaleSidecars(system, path);
                  for (String name : Storage.partsOf(path.getName())) {
                    if (Files.exists(local.resolveSibling(name))) {
                      upload(local.resolveSibling(name), system, sibling(path, name));
                    } else {
                      system.delete(sibling(path, name), false);
                    }
                  }
                  String classNames = path.getName() + ".aux.xml";
                  if (Files.exists(local.resolveSibling(classNames))) {
                    upload(local.resolveSibling(classNames), system, sibling(path, classNames));
                  }
                  return upload(local, system, path);
                }));
  }

  /** Lists the folder once, since each question is a request. */
  private static void removeStaleSidecars(FileSystem system, org.apache.hadoop.fs.Path output)
      throws IOException {
    if (!system.exists(output)) {
      return;
    }
    List<String> names =
        Stream.of(system.listStatus(output.getParent()))
            .filter(FileStatus::isFile)
            .map(file -> file.getPath().getName())
            .toList();
    for (String sidecar : Storage.staleSidecars(output.getName(), names)) {
      system.delete(sibling(output, sidecar), false);
    }
  }

  /**
   * Copies to a draft and renames that, so that no reader sees half a file. Some file systems do
   * not rename onto an existing file, so there the old one is deleted first.
   */
  private boolean upload(Path local, FileSystem system, org.apache.hadoop.fs.Path target)
      throws IOException {
    org.apache.hadoop.fs.Path draft = sibling(target, draftPrefix + "-" + UUID.randomUUID());
    try {
      try (OutputStream out = system.create(draft)) {
        Files.copy(local, out);
      }
      if (isLocal(target) || !system.exists(target) || system.delete(target, false)) {
        if (system.rename(draft, target)) {
          return true;
        }
      }
      throw new IOException("Cannot put " + target + " in place");
    } finally {
      system.delete(draft, false);
    }
  }

  private static boolean isLocal(org.apache.hadoop.fs.Path path) {
    return path.toUri().getScheme().equals("file");
  }

  private static org.apache.hadoop.fs.Path sibling(org.apache.hadoop.fs.Path file, String name) {
    return new org.apache.hadoop.fs.Path(file.getParent() + "/" + name);
  }

  private Path newFolder() throws IOException {
    return Files.createTempDirectory(Files.createDirectories(folder), "");
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(folder.toFile());
  }
}
