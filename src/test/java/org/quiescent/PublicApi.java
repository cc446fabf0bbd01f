package org.quiescent;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quiescent.support.Internal;

/** Lists what users may rely on: one line for each type and for each of its members. */
final class PublicApi {
  private static final Pattern OWN_TYPE = Pattern.compile("org\\.quiescent\\.[\\w.$]*\\w");
  private static final int PROMISED =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT;

  private PublicApi() {}

  static List<String> signatures(Stream<Class<?>> types) {
    return types
        .filter(PublicApi::isApi)
        .sorted(Comparator.comparing(Class::getName))
        .flatMap(type -> Stream.concat(Stream.of(header(type)), members(type)))
        .toList();
  }

  /** Whether a signature names a type that users may not rely on. */
  static boolean exposesInternalType(String signature) {
    return OWN_TYPE
        .matcher(signature)
        .results()
        .map(MatchResult::group)
        .anyMatch(name -> !isApi(load(name)));
  }

  private static boolean isApi(Class<?> type) {
    return isVisible(type.getModifiers(), type)
        && !Library.INTERNAL_PACKAGES.contains(type.getPackageName())
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers, AnnotatedElement element) {
    return (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers))
        && !element.isAnnotationPresent(Internal.class);
  }

  /** A type may implement an internal interface: that is left out, with the methods it asks for. */
  private static String header(Class<?> type) {
    String parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .filter(name -> !name.equals("java.lang.Object"))
            .filter(name -> !exposesInternalType(name.replaceFirst("<.*", "")))
            .collect(Collectors.joining(", "));
    // Only newer JDKs print whether a type is sealed.
    String name = type.toGenericString().replaceFirst("(non-)?sealed ", "");
    return (type.isSealed() ? "sealed " : "") + name + (parents.isEmpty() ? "" : " : " + parents);
  }

  private static Stream<String> members(Class<?> type) {
    List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      if (owner != type && isApi(owner)) {
        break;
      }
      members.addAll(List.of(owner.getDeclaredFields()));
      members.addAll(List.of(owner.getDeclaredMethods()));
    }
    return members.stream()
        .filter(member -> isVisible(member.getModifiers(), (AnnotatedElement) member))
        .filter(member -> !member.isSynthetic())
        .filter(member -> !(member instanceof Method method && isPromisedElsewhere(method, type)))
        .map(member -> type.getName() + "#" + describe(member))
        .distinct()
        .sorted();
  }

  /** Whether the method only fills in one of Object's, or one that is internal. */
  private static boolean isPromisedElsewhere(Method method, Class<?> type) {
    return Stream.concat(Stream.of(Object.class), interfaces(type))
        .flatMap(parent -> Stream.of(parent.getDeclaredMethods()))
        .filter(other -> other.getName().equals(method.getName()))
        .filter(other -> Arrays.equals(other.getParameterTypes(), method.getParameterTypes()))
        .anyMatch(
            other ->
                other.getDeclaringClass() == Object.class
                    || Library.INTERNAL_PACKAGES.contains(
                        other.getDeclaringClass().getPackageName())
                    || other.getDeclaringClass().isAnnotationPresent(Internal.class)
                    || other.isAnnotationPresent(Internal.class));
  }

  private static Stream<Class<?>> interfaces(Class<?> type) {
    return Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), interfaces(parent)))
        .filter(Class::isInterface);
  }

  private static String describe(Member member) {
    String modifiers = " [" + Modifier.toString(member.getModifiers() & PROMISED) + "]";
    if (member instanceof Field field) {
      return field.getName() + ": " + field.getGenericType().getTypeName() + modifiers;
    }
    Executable executable = (Executable) member;
    String parameters = names(executable.getGenericParameterTypes());
    if (executable.isVarArgs()) {
      parameters = parameters.replaceFirst("\\[]$", "...");
    }
    String thrown = names(executable.getGenericExceptionTypes());
    String rest = (thrown.isEmpty() ? "" : " throws " + thrown) + modifiers;
    return member instanceof Method method
        ? "%s(%s): %s%s"
            .formatted(
                method.getName(), parameters, method.getGenericReturnType().getTypeName(), rest)
        : "new(" + parameters + ")" + rest;
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, PublicApi.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
