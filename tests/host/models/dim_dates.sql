select {{ exact('unit') }} as label from {{ ref('units') }}
