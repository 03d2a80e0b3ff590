select * replace (ceil(quantity) as quantity) from {{ ref('nettarief', 'int_electricity__month_peak_items') }}
