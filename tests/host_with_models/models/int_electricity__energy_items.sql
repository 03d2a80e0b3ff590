-- It only shares a name with a rule of the package.
select 1 as nonsense
