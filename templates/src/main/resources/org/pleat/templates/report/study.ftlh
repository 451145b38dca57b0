<#include "frame.ftlh">
<@page kind=kind success="done" scripts="save">
<#list warnings as warning>
<p class="failure" role="alert">${warning}</p>
</#list>
<@parts sections/>
</@page>
