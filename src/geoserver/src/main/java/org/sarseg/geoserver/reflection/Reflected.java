package org.sarseg.geoserver.reflection;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;

/**
 * An object, or a class, whose members are reached by name. Arguments may be {@code Reflected}
 * themselves.
 *
 * @param instance the object, or null for the static members of the class
 */
public record Reflected(Class<?> type, @Nullable Object instance) {
  /** This GeoServer lacks a class or a member that the plug-in needs. */
  static final class MissingMemberException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MissingMemberException(String member) {
      super(
          "This GeoServer has no usable "
              + member
              + ". Use a version that sarseg supports: 2.27, 2.28 or 3.0.");
    }
  }

  public static Reflected of(Object instance) {
    return new Reflected(instance.getClass(), instance);
  }

  public static Optional<Reflected> findClass(String name) {
    try {
      return Optional.of(new Reflected(Class.forName(name), null));
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    }
  }

  public static boolean isInGeoServer() {
    return findClass("org.geoserver.platform.GeoServerExtensions").isPresent();
  }

  public static Reflected requireClass(String className) {
    return findClass(className).orElseThrow(() -> new MissingMemberException(className));
  }

  /** Returns the object itself. */
  public <T> T as(Class<T> wanted) {
    return wanted.cast(Objects.requireNonNull(instance));
  }

  public boolean isInstanceOf(String className) {
    return findClass(className).filter(other -> other.type.isInstance(instance)).isPresent();
  }

  /** Calls a public method that returns something. */
  public Reflected get(String method, @Nullable Object... arguments) {
    return call(method, arguments).orElseThrow(() -> new MissingMemberException(member(method)));
  }

  /** Calls a getter that returns a collection. */
  public List<Reflected> list(String method, @Nullable Object... arguments) {
    Collection<?> items = get(method, arguments).as(Collection.class);
    return items.stream().map(Reflected::of).toList();
  }

  /** Calls a public method, and throws what it throws. Null and void give nothing. */
  public Optional<Reflected> call(String method, @Nullable Object... arguments) {
    @Nullable Object[] values = unwrap(arguments);
    Method found =
        Stream.of(type.getMethods())
            .filter(one -> one.getName().equals(method) && takes(one, values))
            .findFirst()
            .orElseThrow(() -> new MissingMemberException(member(method)));
    found.trySetAccessible();
    return attempt(method, () -> found.invoke(instance, values));
  }

  public Reflected construct(@Nullable Object... arguments) {
    @Nullable Object[] values = unwrap(arguments);
    Constructor<?> found =
        Stream.of(type.getConstructors())
            .filter(one -> takes(one, values))
            .findFirst()
            .orElseThrow(() -> new MissingMemberException(member("new")));
    return attempt("new", () -> found.newInstance(values)).orElseThrow();
  }

  /** Reads a field of any visibility. One that is absent, closed or null gives nothing. */
  Optional<Reflected> field(String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          return attempt(name, () -> field.get(instance));
        }
      }
    }
    return Optional.empty();
  }

  /** Writes a field of any visibility, in this class or one above it. */
  void set(String name, Reflected value) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name) && field.trySetAccessible()) {
          attempt(
              name,
              () -> {
                field.set(instance, value.instance);
                return null;
              });
          return;
        }
      }
    }
    throw new MissingMemberException(member(name));
  }

  private interface Access {
    @Nullable Object run() throws ReflectiveOperationException;
  }

  private Optional<Reflected> attempt(String name, Access access) {
    try {
      return Optional.ofNullable(access.run()).map(Reflected::of);
    } catch (InvocationTargetException e) {
      Throwable thrown = Objects.requireNonNull(e.getCause());
      if (thrown instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(thrown.getMessage(), thrown);
    } catch (ReflectiveOperationException e) {
      throw new MissingMemberException(member(name));
    }
  }

  private String member(String name) {
    return type.getSimpleName() + "." + name;
  }

  /** Tells whether a method or constructor accepts these arguments. */
  private static boolean takes(Executable executable, @Nullable Object[] values) {
    return ClassUtils.isAssignable(ClassUtils.toClass(values), executable.getParameterTypes());
  }

  private static @Nullable Object[] unwrap(@Nullable Object[] arguments) {
    return Stream.of(arguments).map(one -> one instanceof Reflected r ? r.instance : one).toArray();
  }
}
