<!--
  PureHDF reaches these generic methods through reflection, which the native compiler cannot follow. They are listed for each kind of
  value that our files hold: double, int and string, alone or in an array. .ci/try-native fails if one is missing.
-->
<Directives>
  <Application>
    <Assembly Name="PureHDF" Dynamic="Required All">
      <Type Name="PureHDF.H5NativeWriter">
        <Method Name="InternalEncodeDataset"><GenericArgument Name="System.Double[]" /><GenericArgument Name="System.Double" /></Method>
        <Method Name="InternalEncodeDataset"><GenericArgument Name="System.Int32[]" /><GenericArgument Name="System.Int32" /></Method>
        <Method Name="InternalEncodeDataset"><GenericArgument Name="System.String[]" /><GenericArgument Name="System.String" /></Method>
        <Method Name="InternalWriteDataset"><GenericArgument Name="System.Double[]" /><GenericArgument Name="System.Double" /></Method>
      </Type>
      <Type Name="PureHDF.WriteUtils">
        <Method Name="EncodeUnmanagedElement"><GenericArgument Name="System.Double" /></Method>
        <Method Name="EncodeUnmanagedElement"><GenericArgument Name="System.Byte" /></Method>
        <Method Name="EncodeUnmanagedElement"><GenericArgument Name="System.Int32" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.AttributeMessage">
        <Method Name="InternalCreate"><GenericArgument Name="System.Double" /><GenericArgument Name="System.Double" /></Method>
        <Method Name="InternalCreate"><GenericArgument Name="System.Int32" /><GenericArgument Name="System.Int32" /></Method>
        <Method Name="InternalCreate"><GenericArgument Name="System.String" /><GenericArgument Name="System.String" /></Method>
        <Method Name="InternalCreate"><GenericArgument Name="System.String[]" /><GenericArgument Name="System.String" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeAttribute">
        <Method Name="ReadCoreLevel1_generic"><GenericArgument Name="System.Double" /><GenericArgument Name="System.Double" /></Method>
        <Method Name="ReadCoreLevel1_generic"><GenericArgument Name="System.Int32" /><GenericArgument Name="System.Int32" /></Method>
        <Method Name="ReadCoreLevel1_generic"><GenericArgument Name="System.String" /><GenericArgument Name="System.String" /></Method>
        <Method Name="ReadCoreLevel1_generic"><GenericArgument Name="System.String[]" /><GenericArgument Name="System.String" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeDataset">
        <Method Name="ReadCoreLevel1_Generic"><GenericArgument Name="System.Double[]" /><GenericArgument Name="System.Double" /></Method>
        <Method Name="ReadCoreLevel1_Generic"><GenericArgument Name="System.Int32[]" /><GenericArgument Name="System.Int32" /></Method>
        <Method Name="ReadCoreLevel1_Generic"><GenericArgument Name="System.String[]" /><GenericArgument Name="System.String" /></Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.DatatypeMessage">
        <Method Name="GetTypeInfoForTopLevelUnmanagedMemory"><GenericArgument Name="System.Double" /></Method>
        <Method Name="GetTypeInfoForTopLevelUnmanagedMemory"><GenericArgument Name="System.Int32" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory"><GenericArgument Name="System.Double" /></Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory"><GenericArgument Name="System.Int32" /></Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Byte" MarshalStructure="Required All" />
      <Type Name="System.Int32" MarshalStructure="Required All" />
      <Type Name="System.Double" MarshalStructure="Required All" />
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences"><GenericArgument Name="System.Double" /></Method>
        <Method Name="IsReferenceOrContainsReferences"><GenericArgument Name="System.Byte" /></Method>
        <Method Name="IsReferenceOrContainsReferences"><GenericArgument Name="System.Int32" /></Method>
        <Method Name="IsReferenceOrContainsReferences"><GenericArgument Name="System.String" /></Method>
      </Type>
    </Assembly>
    <!-- It makes its logger by the name of a type. -->
    <Assembly Name="ExcelDataReader">
      <Type Name="ExcelDataReader.Log.Logger.NullLogFactory" Dynamic="Required All" />
    </Assembly>
  </Application>
</Directives>
