<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job; these rules are about what the code says. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="400"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="IllegalImport">
      <property name="illegalPkgs" value="sun, org.scalatest"/>
      <property name="illegalClasses"
        value="org.apache.spark.sql.catalyst.expressions.Unevaluable,
               org.apache.spark.sql.catalyst.expressions.codegen.CodegenFallback"/>
    </module>
    <module name="PackageName">
      <property name="format" value="^io\.loxo(\.(?!util|helper|common|impl)[a-z]+)*$"/>
    </module>
    <module name="TypeName"/>
    <module name="MethodName">
      <!-- The suffix is how Scala names a setter. -->
      <property name="format" value="^[a-z][a-zA-Z0-9]*(_\$eq)?$"/>
    </module>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="ConstantName"/>
    <module name="MethodLength">
      <property name="max" value="70"/>
    </module>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="ModifierOrder"/>
    <module name="OneTopLevelClass"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="UnusedLocalVariable"/>
  </module>
</module>
